# puma -I integrations/rails/lib -b tcp://127.0.0.1:3000 demo/backends/rails/config.ru
require "securerandom"
require "tempfile"
require "rails"
require "action_controller/railtie"
require "active_record"
require "validated_form"

class App < Rails::Application
  config.root = __dir__
  config.eager_load = false
  config.logger = Logger.new($stderr)
  config.log_level = :error
  config.secret_key_base = SecureRandom.hex(32)
  config.action_controller.per_form_csrf_tokens = true
end
App.initialize!

DATABASE = Tempfile.new("movies")
ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: DATABASE.path, timeout: 2000)
%w[models movies_controller quotes_controller].each { |file| require_relative file }

App.routes.draw do
  root "movies#new"
  resources :movies, only: %i[index create edit update]
  resources :quotes, only: :create
  get "quote", to: "quotes#new"
end

ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define do
  create_table(:movies) { |t| t.string :title, index: { unique: true } }
  create_table(:reviews) do |t|
    t.references :movie
    t.integer :stars
  end
  create_table(:tags) { |t| t.string :name }
  create_join_table :movies, :tags
end
%w[cult classic].each { |name| Tag.create!(name: name) }
Movie.create!(title: "Alien", tag_ids: [1], reviews_attributes: [{ stars: 5 }, { stars: 4 }])
Movie.create!(title: "Heat")

run App
